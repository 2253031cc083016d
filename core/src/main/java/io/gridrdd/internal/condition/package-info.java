/** Conditions with SQL's semantics, and their one evaluator. */
@NullMarked
package io.gridrdd.internal.condition;

import org.jspecify.annotations.NullMarked;
