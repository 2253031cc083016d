/** The bundle's commands. */
@NullMarked
package io.gridrdd.internal.doctor;

import org.jspecify.annotations.NullMarked;
