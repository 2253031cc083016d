/** The command-line arguments that the doctor and the SQL shell share. */
@NullMarked
package io.gridrdd.internal.cli;

import org.jspecify.annotations.NullMarked;
