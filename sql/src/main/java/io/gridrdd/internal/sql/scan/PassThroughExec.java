package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.rdd.ScalaBridge;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.plans.physical.Partitioning;
import org.apache.spark.sql.execution.SparkPlan;
import org.jspecify.annotations.Nullable;

/** A node of a physical plan that has its child's rows. It does what Scala's case classes would. */
abstract class PassThroughExec extends SparkPlan {
  private static final long serialVersionUID = 1L;

  final SparkPlan child;

  /**
   * The arguments of the subclass's public constructor, by which Spark copies and prints a node.
   */
  private final List<Object> arguments;

  PassThroughExec(SparkPlan child, Object setting) {
    this.child = child;
    arguments = List.of(child, setting);
  }

  @Override
  public scala.collection.immutable.List<Attribute> output() {
    return child.output().toList();
  }

  @Override
  public Partitioning outputPartitioning() {
    return child.outputPartitioning();
  }

  @Override
  public scala.collection.immutable.List<SortOrder> outputOrdering() {
    return child.outputOrdering().toList();
  }

  /** Lets Spark reuse an exchange, whether or not it has this node. */
  @Override
  public SparkPlan doCanonicalize() {
    return child.canonicalized();
  }

  @Override
  public scala.collection.immutable.List<SparkPlan> children() {
    return ScalaBridge.toScala(List.of(child));
  }

  @SuppressWarnings("MissingOverride") // This is the method's signature in Scala 2.12.
  public SparkPlan withNewChildrenInternal(scala.collection.IndexedSeq<SparkPlan> children) {
    return makeCopy(new Object[] {children.head(), arguments.get(1)});
  }

  @SuppressWarnings("MissingOverride") // And this in Scala 2.13.
  public SparkPlan withNewChildrenInternal(
      scala.collection.immutable.IndexedSeq<SparkPlan> children) {
    return withNewChildrenInternal((scala.collection.IndexedSeq<SparkPlan>) children);
  }

  @Override
  public int productArity() {
    return arguments.size();
  }

  @Override
  public Object productElement(int index) {
    return arguments.get(index);
  }

  @Override
  public boolean canEqual(Object other) {
    return getClass().isInstance(other);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof PassThroughExec node
        && canEqual(node)
        && arguments.equals(node.arguments);
  }

  @Override
  public final int hashCode() {
    return arguments.hashCode();
  }
}
