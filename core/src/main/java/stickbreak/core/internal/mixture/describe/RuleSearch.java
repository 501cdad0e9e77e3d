package stickbreak.core.internal.mixture.describe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Quantiles;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * Finds up to three clauses that pick out a group of rows. It adds the clause that most raises the
 * F1 score, and then chooses the earlier ones again given the rest. It is a heuristic. Threads may
 * share one.
 */
final class RuleSearch {
  private static final int MOST_CLAUSES = 3;
  private static final int MOST_LABELS = 3;

  /** What a longer rule must gain in F1; less where little is left to gain. */
  private static final double LEAST_GAIN = 0.02;

  private static final double RANGE_HANDICAP = 0.08;

  /** What a rounder threshold may cost in F1. */
  private static final double ROUNDING_LOSS = 0.005;

  private final List<SampledColumn> columns;
  private final double[] weights;

  /** By ordered column, the rows that have the cell, by rising value. */
  private final List<int[]> orders;

  /** {@code weights} says how many rows each of the columns' rows stands for. */
  RuleSearch(List<SampledColumn> columns, double[] weights) {
    this.columns = columns;
    this.weights = weights;
    orders = Parallel.map(columns.size(), at -> order(columns.get(at)));
  }

  private static int[] order(SampledColumn column) {
    double[] values = column.values();
    return column.isOrdered()
        ? Arrays.stream(Vectors.order(values.length, row -> values[row]))
            .filter(row -> !Double.isNaN(values[row]))
            .toArray()
        : new int[0];
  }

  /** Empty if no clause does better than taking all rows. */
  List<Clause> find(IntPredicate inside) {
    double[] hits = new double[weights.length];
    Arrays.setAll(hits, row -> inside.test(row) ? weights[row] : 0);
    return Vectors.sum(hits) > 0 ? new GroupSearch(hits).find() : List.of();
  }

  private static boolean isWorth(double before, double after) {
    return after - before > Math.max(ROUNDING_LOSS, Math.min(LEAST_GAIN, (1 - before) / 4));
  }

  private record Scored(Clause clause, double f1) {
    /** One bound says more than two do, as "high" says more than "medium". */
    double appeal() {
      return Double.isFinite(clause.above() + clause.atMost()) ? f1 * (1 - RANGE_HANDICAP) : f1;
    }
  }

  /** The search for one group, whose rows' weights are the hits. */
  private final class GroupSearch {
    private final double[] hits;
    private final double size;

    GroupSearch(double[] hits) {
      this.hits = hits;
      size = Vectors.sum(hits);
    }

    private double f1(double hit, double taken) {
      return 2 * hit / (size + taken);
    }

    List<Clause> find() {
      List<Clause> clauses = new ArrayList<>();
      double score = f1(size, Vectors.sum(weights));
      int dropped = 0;
      while (clauses.size() < MOST_CLAUSES) {
        boolean[] alive = meeting(clauses, -1);
        Scored next =
            IntStream.range(0, columns.size())
                .filter(column -> clauses.stream().noneMatch(clause -> clause.column() == column))
                .mapToObj(column -> best(column, alive))
                .max(Comparator.comparingDouble(Scored::appeal))
                .orElse(null);
        if (next == null || !isWorth(score, next.f1)) {
          break;
        }
        clauses.add(next.clause);
        score = next.f1;
        for (int at = 0; at < clauses.size() - 1; at++) {
          Scored again = best(clauses.get(at).column(), meeting(clauses, at));
          if (again.f1 > score) {
            clauses.set(at, again.clause);
            score = again.f1;
          }
        }
        // Later clauses may have left an earlier one with nothing to do.
        for (int at = clauses.size() - 2; at >= 0 && dropped < MOST_CLAUSES; at--) {
          double without = f1(meeting(clauses, at));
          if (!isWorth(without, score)) {
            clauses.remove(at);
            score = without;
            dropped++;
          }
        }
      }
      return clauses;
    }

    private double f1(boolean[] alive) {
      double hit = 0;
      double taken = 0;
      for (int row = 0; row < alive.length; row++) {
        hit += alive[row] ? hits[row] : 0;
        taken += alive[row] ? weights[row] : 0;
      }
      return f1(hit, taken);
    }

    private boolean[] meeting(List<Clause> clauses, int except) {
      boolean[] alive = new boolean[weights.length];
      Arrays.fill(alive, true);
      for (int at = 0; at < clauses.size(); at++) {
        Clause clause = clauses.get(at);
        for (int row = 0; at != except && row < alive.length; row++) {
          alive[row] = alive[row] && clause.holds(columns.get(clause.column()), row);
        }
      }
      return alive;
    }

    private Scored best(int column, boolean[] alive) {
      return columns.get(column).isOrdered()
          ? new Cuts(column, alive).best()
          : bestLabels(column, alive);
    }

    private Scored bestLabels(int column, boolean[] alive) {
      SampledColumn cells = columns.get(column);
      Scored best =
          new Scored(
              new Clause(column, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, new int[0]),
              0);
      double hit = 0;
      double taken = 0;
      while (best.clause.anyOf().length < MOST_LABELS && !cells.labels().isEmpty()) {
        double[] moreHit = new double[cells.labels().size()];
        double[] moreTaken = new double[moreHit.length];
        for (int row = 0; row < alive.length; row++) {
          if (alive[row] && !best.clause.holds(cells, row)) {
            for (int token : cells.tokens(row)) {
              moreHit[token] += hits[row];
              moreTaken[token] += weights[row];
            }
          }
        }
        double[] scores = new double[moreHit.length];
        for (int token = 0; token < scores.length; token++) {
          scores[token] = f1(hit + moreHit[token], taken + moreTaken[token]);
        }
        int token = Weights.largest(scores);
        if (!isWorth(best.f1, scores[token])) {
          break;
        }
        hit += moreHit[token];
        taken += moreTaken[token];
        best =
            new Scored(
                new Clause(
                    column,
                    best.clause.above(),
                    best.clause.atMost(),
                    Indices.concat(best.clause.anyOf(), token)),
                scores[token]);
      }
      return best;
    }

    /** The distinct values of the living rows in one column. Cut i lies just below value i. */
    private final class Cuts {
      private final int column;
      private final double[] values;

      /** By cut, the sums over the rows below it. */
      private final double[] hit;

      private final double[] taken;
      private int last;

      Cuts(int column, boolean[] alive) {
        this.column = column;
        int[] order = orders.get(column);
        double[] cells = columns.get(column).values();
        values = new double[order.length];
        hit = new double[order.length + 1];
        taken = new double[order.length + 1];
        for (int row : order) {
          if (alive[row]) {
            if (last == 0 || cells[row] != values[last - 1]) {
              values[last++] = cells[row];
              hit[last] = hit[last - 1];
              taken[last] = taken[last - 1];
            }
            hit[last] += hits[row];
            taken[last] += weights[row];
          }
        }
      }

      private double score(int from, int to) {
        return to > from ? f1(hit[to] - hit[from], taken[to] - taken[from]) : 0;
      }

      private int bestCut(IntToDoubleFunction score) {
        int best = 1;
        double top = 0;
        for (int cut = 1; cut < last; cut++) {
          double own = score.applyAsDouble(cut);
          if (own > top) {
            top = own;
            best = cut;
          }
        }
        return best;
      }

      Scored best() {
        if (last < 2) {
          return new Scored(new Clause(column, 0, 0, new int[0]), 0);
        }
        int lower = bestCut(cut -> score(cut, last));
        int upper = bestCut(cut -> score(0, cut));
        boolean rises = score(lower, last) >= score(0, upper);
        int from = rises ? lower : bestCut(cut -> score(cut, upper));
        int to = rises ? bestCut(cut -> score(lower, cut)) : upper;
        if (!isWorth(Math.max(score(lower, last), score(0, upper)), score(from, to))) {
          return rises ? rounded(lower, last) : rounded(0, upper);
        }
        return rounded(
            rises ? bestCut(cut -> score(cut, to)) : from,
            rises ? to : bestCut(cut -> score(from, cut)));
      }

      private Scored rounded(int from, int to) {
        double above =
            from == 0 ? Double.NEGATIVE_INFINITY : threshold(from, cut -> score(cut, to));
        double atMost =
            to == last ? Double.POSITIVE_INFINITY : threshold(to, cut -> score(from, cut));
        double[] distinct = Arrays.copyOf(values, last);
        return new Scored(
            new Clause(column, above, atMost, new int[0]),
            score(Quantiles.countAtMost(distinct, above), Quantiles.countAtMost(distinct, atMost)));
      }

      private double threshold(int best, IntToDoubleFunction score) {
        double enough = score.applyAsDouble(best) - ROUNDING_LOSS;
        int low = best;
        int high = best;
        while (low > 1 && score.applyAsDouble(low - 1) >= enough) {
          low--;
        }
        while (high < last - 1 && score.applyAsDouble(high + 1) >= enough) {
          high++;
        }
        return Thresholds.roundest(values[low - 1], values[high], columns.get(column).kind());
      }
    }
  }
}
