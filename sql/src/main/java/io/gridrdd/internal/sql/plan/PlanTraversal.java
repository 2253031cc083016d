package io.gridrdd.internal.sql.plan;

import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import io.gridrdd.internal.rdd.ScalaBridge;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.trees.TreeNode;
import scala.PartialFunction;
import scala.runtime.AbstractPartialFunction;

/**
 * Walks Spark's plans and expressions from Java, in a way that compiles against both Scala 2.12 and
 * 2.13.
 */
public final class PlanTraversal {
  private PlanTraversal() {}

  /** Returns the root and all of its descendants, parents first. */
  public static <T extends TreeNode<T>> List<T> nodesOf(T root) {
    return Streams.stream(
            Traverser.<T>forTree(node -> listOf(node.children())).depthFirstPreOrder(root))
        .toList();
  }

  public static <T> List<T> listOf(scala.collection.Iterable<T> items) {
    List<T> list = new ArrayList<>();
    for (scala.collection.Iterator<T> each = items.iterator(); each.hasNext(); ) {
      list.add(each.next());
    }
    return list;
  }

  /**
   * Returns a partial function for Spark's transform methods that applies {@code change} to every
   * node of the given class.
   */
  public static <T, N extends T> PartialFunction<T, T> forEvery(
      Class<N> type, Function<N, T> change) {
    return new AbstractPartialFunction<>() {
      @Override
      public boolean isDefinedAt(T node) {
        return type.isInstance(node);
      }

      @Override
      public T apply(T node) {
        return change.apply(type.cast(node));
      }
    };
  }

  /**
   * Copies a node, replacing its first constructor argument. The constructor is not called
   * directly, because its other arguments differ between Spark versions.
   */
  public static <T extends TreeNode<T>> T withFirstArgument(T node, Object first) {
    Object[] arguments = Streams.stream(ScalaBridge.toJava(node.productIterator())).toArray();
    arguments[0] = first;
    return node.makeCopy(arguments);
  }
}
