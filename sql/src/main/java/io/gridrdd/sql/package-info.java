/**
 * Regions as Spark SQL tables: the {@code gemfire} data source and {@link
 * io.gridrdd.sql.GridCatalog}.
 */
@NullMarked
package io.gridrdd.sql;

import org.jspecify.annotations.NullMarked;
