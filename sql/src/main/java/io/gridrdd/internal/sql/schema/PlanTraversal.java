package io.gridrdd.internal.sql.schema;

import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.trees.TreeNode;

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

  static <T> List<T> listOf(scala.collection.Iterable<T> items) {
    List<T> list = new ArrayList<>();
    for (scala.collection.Iterator<T> each = items.iterator(); each.hasNext(); ) {
      list.add(each.next());
    }
    return list;
  }
}
