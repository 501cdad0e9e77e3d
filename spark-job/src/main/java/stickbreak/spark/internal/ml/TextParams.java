package stickbreak.spark.internal.ml;

import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators$;
import scala.Function1;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/** Makes params of text, whose constructor differs in Spark 4.0.0 alone (SPARK-52259). */
final class TextParams {
  private TextParams() {}

  static Param<String> create(String uid, String name, String doc) {
    return create(uid, name, doc, ParamValidators$.MODULE$.<String>alwaysTrue());
  }

  static <T> Param<T> create(String uid, String name, String doc, Function1<T, Object> isValid) {
    try {
      return new Param<>(uid, name, doc, isValid);
    } catch (NoSuchMethodError e) {
      return withClassTag(uid, name, doc, isValid);
    }
  }

  @SuppressWarnings("unchecked")
  private static <T> Param<T> withClassTag(
      String uid, String name, String doc, Function1<T, Object> isValid) {
    try {
      return Param.class
          .getConstructor(String.class, String.class, String.class, Function1.class, ClassTag.class)
          .newInstance(uid, name, doc, isValid, ClassTag$.MODULE$.apply(String.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This Spark's ML params are not supported. Use Spark 4 or 3.5.", e);
    }
  }
}
