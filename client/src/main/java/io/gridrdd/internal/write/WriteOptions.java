package io.gridrdd.internal.write;

import com.google.common.base.Splitter;
import io.gridrdd.GridException;
import io.gridrdd.internal.settings.GridSettings;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.wire.WriteRule.When;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The settings that say what a save does with the entries that exist.
 *
 * @param fields the only fields to write, or the whole value
 * @param newer the path of the field by which the greater value wins, or empty
 */
public record WriteOptions(
    Projection fields, When when, List<String> newer, boolean skipsNulls, boolean replaces)
    implements Serializable {

  /**
   * Reads the options, and refuses those that contradict each other.
   *
   * @param isRaw whether the values are stored bytes, which replace whole values
   */
  public static WriteOptions of(GridSettings settings, boolean isRaw) {
    String named = settings.text(Setting.WRITE_FIELDS);
    String version = settings.text(Setting.WRITE_IF_NEWER);
    String condition = settings.text(Setting.WRITE_IF);
    When when = condition == null ? When.ALWAYS : When.valueOf(condition.toUpperCase(Locale.ROOT));
    boolean skipsNulls = settings.number(Setting.WRITE_SKIP_NULLS) == 1;
    boolean replaces = isRaw || settings.number(Setting.WRITE_REPLACE) == 1;
    String plainPut = (isRaw ? Setting.RAW : Setting.WRITE_REPLACE).key();
    refuseBoth(replaces && named != null, plainPut, Setting.WRITE_FIELDS);
    refuseBoth(replaces && skipsNulls, plainPut, Setting.WRITE_SKIP_NULLS);
    refuseBoth(when == When.ABSENT && named != null, "write.if=absent", Setting.WRITE_FIELDS);
    refuseBoth(when == When.ABSENT && version != null, "write.if=absent", Setting.WRITE_IF_NEWER);
    List<String> newer = version == null ? List.of() : pathOf(version);
    if (named == null) {
      return new WriteOptions(Projection.WHOLE, when, newer, skipsNulls, replaces);
    }
    // Without the version, an older row that comes later would win.
    Projection fields = newer.isEmpty() ? Projection.NOTHING : Projection.NOTHING.with(newer);
    for (String field : Splitter.on(',').split(named)) {
      fields = fields.with(pathOf(field));
    }
    return new WriteOptions(fields, When.PRESENT, newer, skipsNulls, false);
  }

  private static List<String> pathOf(String field) {
    return List.copyOf(Splitter.on('.').trimResults().splitToList(field));
  }

  private static void refuseBoth(boolean areGiven, String first, Setting second) {
    if (areGiven) {
      throw new GridException(
          String.format(
              "Cannot write with both %s and %s: they contradict each other. Leave one out.",
              first, second.key()));
    }
  }

  /** Returns these options with each field's path as a function translates it. */
  public WriteOptions withPaths(UnaryOperator<List<String>> translation) {
    Projection translated = fields.isWhole() ? fields : Projection.NOTHING;
    for (List<String> path : fields.isWhole() ? List.<List<String>>of() : fields.paths()) {
      translated = translated.with(translation.apply(path));
    }
    return new WriteOptions(
        translated, when, newer.isEmpty() ? newer : translation.apply(newer), skipsNulls, replaces);
  }

  /** Returns a setting that is given and that picks among the rows or their fields, if any is. */
  public Optional<Setting> selective() {
    return Optional.ofNullable(
        !fields.isWhole()
            ? Setting.WRITE_FIELDS
            : when != When.ALWAYS
                ? Setting.WRITE_IF
                : newer.isEmpty() ? null : Setting.WRITE_IF_NEWER);
  }
}
