/** The where language: text and parameters in, a checked condition out. */
@NullMarked
package io.gridrdd.internal.where;

import org.jspecify.annotations.NullMarked;
