/**
 * The SQL shell, which starts in {@link io.gridrdd.internal.shell.SqlShell}. Only this package uses
 * JLine, which is an optional dependency.
 */
@NullMarked
package io.gridrdd.internal.shell;

import org.jspecify.annotations.NullMarked;
