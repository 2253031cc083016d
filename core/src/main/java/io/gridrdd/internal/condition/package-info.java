/**
 * Conditions with SQL's semantics, their one evaluator, and the scalar types that they compare.
 * {@link io.gridrdd.internal.condition.TypeNode} describes the types in a region's values.
 *
 * <p>To add a kind of condition, add a record to {@link io.gridrdd.internal.condition.Condition},
 * give it a new tag in {@link io.gridrdd.internal.condition.ConditionCodec}, and raise {@code
 * Protocol.VERSION}, because older servers cannot read the tag. Then produce the record from the
 * where language or from Spark's predicates.
 *
 * <p>To add a type of scalar, add a constant and its conversions to {@link
 * io.gridrdd.internal.condition.ScalarType}, and say how it compares in {@link
 * io.gridrdd.internal.condition.ValueComparison}. Enum constants travel by name, so do not rename
 * them.
 */
@NullMarked
package io.gridrdd.internal.condition;

import org.jspecify.annotations.NullMarked;
