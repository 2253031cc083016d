/**
 * The {@code gemfire} data source as Spark sees it. Start at {@link
 * io.gridrdd.internal.sql.source.GemFireTable}, which hands reads to the {@code scan} package and
 * writes to the {@code write} package.
 */
@NullMarked
package io.gridrdd.internal.sql.source;

import org.jspecify.annotations.NullMarked;
