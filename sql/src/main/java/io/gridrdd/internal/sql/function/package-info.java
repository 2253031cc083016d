/** Runs the user classes that CREATE FUNCTION registers, as functions of the catalog. */
@NullMarked
package io.gridrdd.internal.sql.function;

import org.jspecify.annotations.NullMarked;
