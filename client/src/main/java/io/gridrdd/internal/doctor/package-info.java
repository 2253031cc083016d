/**
 * The commands of {@code java -jar <bundle>}. {@link io.gridrdd.internal.doctor.Commands} parses
 * the arguments, and {@link io.gridrdd.internal.doctor.Doctor} checks a grid.
 */
@NullMarked
package io.gridrdd.internal.doctor;

import org.jspecify.annotations.NullMarked;
