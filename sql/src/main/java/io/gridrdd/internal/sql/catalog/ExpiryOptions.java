package io.gridrdd.internal.sql.catalog;

import io.gridrdd.internal.settings.SettingType;
import java.util.Map;

/** Turns the EXPIRE option of CREATE TABLE into options of gfsh's {@code create region}. */
final class ExpiryOptions {
  private ExpiryOptions() {}

  static Map<String, String> forGfsh(String expire) {
    return Map.of(
        "enable-statistics",
        "true",
        "entry-time-to-live-expiration-action",
        "DESTROY",
        "entry-time-to-live-expiration",
        String.valueOf(SettingType.COUNT.parse("EXPIRE, in seconds", expire)));
  }
}
