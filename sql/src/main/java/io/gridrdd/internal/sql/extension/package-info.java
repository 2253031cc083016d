/**
 * The statements that {@code GridExtensions} adds. {@code GridParser} sees each statement first,
 * and {@code ViewResolution} expands the grid's views.
 */
@NullMarked
package io.gridrdd.internal.sql.extension;

import org.jspecify.annotations.NullMarked;
