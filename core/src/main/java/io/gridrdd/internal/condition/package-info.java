/**
 * Conditions with SQL's semantics, their one evaluator, and the scalar types that they compare.
 * {@link io.gridrdd.internal.condition.TypeNode} describes the types in a region's values.
 *
 * <p>To add a kind of condition, add a record to {@link io.gridrdd.internal.condition.Condition},
 * and raise {@code Protocol.VERSION}, because older servers cannot read it. Then produce the record
 * from the where language or from Spark's predicates.
 *
 * <p>To add a type of scalar, add a constant and its conversions to {@link
 * io.gridrdd.internal.condition.ScalarType}, and say how it compares in {@link
 * io.gridrdd.internal.condition.ValueComparison}.
 */
@NullMarked
package io.gridrdd.internal.condition;

import org.jspecify.annotations.NullMarked;
