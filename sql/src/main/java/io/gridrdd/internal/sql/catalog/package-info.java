/**
 * Carries out the DDL statements of {@code GridCatalog}. A new option of CREATE TABLE goes in
 * {@code CreateTablePlan}.
 */
@NullMarked
package io.gridrdd.internal.sql.catalog;

import org.jspecify.annotations.NullMarked;
