package io.gridrdd.internal.sql.extension;

import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.sql.plan.PlanTraversal;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.planning.ExtractEquiJoinKeys$;
import org.apache.spark.sql.catalyst.plans.InnerLike;
import org.apache.spark.sql.catalyst.plans.JoinType;
import org.apache.spark.sql.catalyst.plans.LeftAnti$;
import org.apache.spark.sql.catalyst.plans.LeftOuter$;
import org.apache.spark.sql.catalyst.plans.LeftSemi$;
import org.apache.spark.sql.catalyst.plans.RightOuter$;
import org.apache.spark.sql.catalyst.plans.logical.BROADCAST$;
import org.apache.spark.sql.catalyst.plans.logical.HintInfo;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import scala.Option;

/** The left or the right input of a join. */
record JoinSide(Join join, boolean isLeft) {
  /**
   * Returns the sides of a join whose unmatched rows do not affect the result, and so may be
   * filtered out before the join.
   */
  static List<JoinSide> thatMayLoseUnmatchedRows(Join join) {
    JoinType type = join.joinType();
    boolean isSymmetric = type instanceof InnerLike || type.equals(LeftSemi$.MODULE$);
    return Stream.of(new JoinSide(join, true), new JoinSide(join, false))
        .filter(
            side ->
                isSymmetric
                    || (side.isLeft
                        ? type.equals(RightOuter$.MODULE$)
                        : type.equals(LeftOuter$.MODULE$) || type.equals(LeftAnti$.MODULE$)))
        .toList();
  }

  JoinSide opposite() {
    return new JoinSide(join, !isLeft);
  }

  LogicalPlan plan() {
    return isLeft ? join.left() : join.right();
  }

  /**
   * Returns this side's equi-join keys, in the order in which Spark hashes them. The list is empty
   * if the join has no such keys.
   */
  List<Expression> keys() {
    var equiJoin = ExtractEquiJoinKeys$.MODULE$.unapply(join);
    return equiJoin.isEmpty()
        ? List.of()
        : PlanTraversal.listOf(isLeft ? equiJoin.get()._2() : equiJoin.get()._3());
  }

  /** Returns Spark's estimate of this side's size. */
  double bytes() {
    return plan().stats().sizeInBytes().doubleValue();
  }

  boolean hasBroadcastHint() {
    Option<HintInfo> hint = isLeft ? join.hint().leftHint() : join.hint().rightHint();
    return hint.isDefined() && hint.get().strategy().contains(BROADCAST$.MODULE$);
  }

  /** Returns the join with another plan on this side. */
  LogicalPlan replacedBy(LogicalPlan plan) {
    return join.withNewChildren(
        ScalaBridge.toScala(isLeft ? List.of(plan, join.right()) : List.of(join.left(), plan)));
  }
}
