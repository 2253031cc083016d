/** Runs the user's classes that CREATE FUNCTION names, as functions of the catalog. */
@NullMarked
package io.gridrdd.internal.sql.function;

import org.jspecify.annotations.NullMarked;
