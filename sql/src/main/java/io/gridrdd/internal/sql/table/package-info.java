/** A region as a table: its options, its definition, and what Spark can do with it. */
@NullMarked
package io.gridrdd.internal.sql.table;

import org.jspecify.annotations.NullMarked;
