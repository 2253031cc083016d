/** The main class of the bundle, which starts the command that its arguments name. */
@NullMarked
package io.gridrdd.internal.bundle;

import org.jspecify.annotations.NullMarked;
