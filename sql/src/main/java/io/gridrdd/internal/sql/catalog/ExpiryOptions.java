package io.gridrdd.internal.sql.catalog;

import io.gridrdd.GridException;
import io.gridrdd.internal.settings.SettingType;
import io.gridrdd.internal.wire.RegionSetup;
import java.util.HashMap;
import java.util.Map;

/**
 * Turns the EXPIRE option of CREATE TABLE into options of gfsh's {@code create region}. Every table
 * with EXPIRE also gets a custom expiry, which lets a save set its own time to live for the rows
 * that it writes.
 */
final class ExpiryOptions {
  private ExpiryOptions() {}

  static Map<String, String> forGfsh(String expire) {
    Map<String, String> options = new HashMap<>();
    options.put("enable-statistics", "true");
    options.put("entry-time-to-live-custom-expiry", RegionSetup.EntryExpiry.CLASS_NAME);
    if (!expire.strip().matches("(?i)per[\\s_]+row")) {
      options.put("entry-time-to-live-expiration-action", "DESTROY");
      options.put("entry-time-to-live-expiration", String.valueOf(secondsOf(expire)));
    }
    return options;
  }

  private static int secondsOf(String expire) {
    try {
      return (expire.strip().matches("\\+?\\d+") ? SettingType.COUNT : SettingType.LIFETIME)
          .parse("EXPIRE", expire);
    } catch (GridException invalid) {
      throw new GridException(
          "Invalid value '"
              + expire
              + "' for EXPIRE. Give a number of seconds from 1, a time such as 12h, or PER ROW.",
          invalid);
    }
  }
}
