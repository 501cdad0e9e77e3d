package stickbreak.core.internal.runtime.math;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Small operations on arrays of doubles. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }

  public static double squaredDistance(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += (first[i] - second[i]) * (first[i] - second[i]);
    }
    return sum;
  }

  /** first + factor × second. */
  public static double[] plus(double[] first, double factor, double[] second) {
    double[] sum = new double[first.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = first[i] + factor * second[i];
    }
    return sum;
  }

  public static double[] times(double[] values, double factor) {
    double[] product = new double[values.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = factor * values[i];
    }
    return product;
  }

  /** A square matrix, row by row, with one value along its diagonal. */
  public static double[] diagonal(int size, double value) {
    double[] matrix = new double[size * size];
    for (int i = 0; i < size; i++) {
      matrix[i * size + i] = value;
    }
    return matrix;
  }

  /** The indices from 0 below {@code count} by rising key; ties keep their order. */
  public static int[] order(int count, IntToDoubleFunction key) {
    double[] keys = IntStream.range(0, count).mapToDouble(key).toArray();
    return IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingDouble(index -> keys[index]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** A square matrix, row by row, times a vector. */
  public static double[] transform(double[] matrix, double[] vector) {
    double[] product = new double[vector.length];
    for (int i = 0; i < product.length; i++) {
      double sum = 0;
      for (int j = 0; j < vector.length; j++) {
        sum += matrix[i * vector.length + j] * vector[j];
      }
      product[i] = sum;
    }
    return product;
  }

  /** The first {@code count} values, rounded to floats. */
  public static float[] floats(int count, IntToDoubleFunction value) {
    float[] floats = new float[count];
    for (int i = 0; i < count; i++) {
      floats[i] = (float) value.applyAsDouble(i);
    }
    return floats;
  }

  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** sums += factor × values. */
  public static void add(double[] sums, double factor, double[] values) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * values[i];
    }
  }

  public static double[] mean(List<double[]> points) {
    double[] mean = new double[points.get(0).length];
    points.forEach(point -> add(mean, 1.0 / points.size(), point));
    return mean;
  }

  /** Scaled to length 1, unless it is 0. */
  public static double[] unit(double[] vector) {
    double squares = dot(vector, vector);
    return squares > 0 ? times(vector, 1 / Math.sqrt(squares)) : vector;
  }

  /** Element by element. */
  public static double[] times(double[] values, double[] factors) {
    double[] product = new double[values.length];
    Arrays.setAll(product, i -> values[i] * factors[i]);
    return product;
  }
}
