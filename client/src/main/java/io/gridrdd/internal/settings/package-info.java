/**
 * Declares and validates the settings. To add one, add a constant to {@link
 * io.gridrdd.internal.settings.Setting}. {@link io.gridrdd.internal.settings.Settings} holds the
 * values at every level, and resolves them into the {@link
 * io.gridrdd.internal.settings.GridSettings} of one grid.
 */
@NullMarked
package io.gridrdd.internal.settings;

import org.jspecify.annotations.NullMarked;
