/** What the catalog needs to make tables: their options, checked, as a region's configuration. */
@NullMarked
package io.gridrdd.internal.sql.catalog;

import org.jspecify.annotations.NullMarked;
