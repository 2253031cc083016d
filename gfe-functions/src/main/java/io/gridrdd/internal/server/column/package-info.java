/** Runs conditions and aggregates on the vectors of a column table's batch. */
@NullMarked
package io.gridrdd.internal.server.column;

import org.jspecify.annotations.NullMarked;
