/** Reading tables: what is pushed to the servers, and rows and batches from their pages. */
@NullMarked
package io.gridrdd.internal.sql.scan;

import org.jspecify.annotations.NullMarked;
