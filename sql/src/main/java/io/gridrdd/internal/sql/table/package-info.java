/**
 * Describes a region as a table: its options, its stored definition, and its inferred schema. A new
 * table option goes in {@code TableOptions}.
 */
@NullMarked
package io.gridrdd.internal.sql.table;

import org.jspecify.annotations.NullMarked;
