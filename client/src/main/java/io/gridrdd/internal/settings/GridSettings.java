package io.gridrdd.internal.settings;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The settings that apply to one operation on one grid, with precedence already resolved. {@link
 * #toString} shows only their names, so that no secret is logged.
 */
public final class GridSettings implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Map<String, String> values;

  GridSettings(Map<String, String> values) {
    this.values = values;
  }

  /**
   * Returns the value or the default, or null if there is neither. Only a secret keeps surrounding
   * spaces.
   */
  public @Nullable String text(Setting setting) {
    String value =
        values.containsKey(setting.key()) ? values.get(setting.key()) : setting.defaultValue();
    return value == null || setting.type() == SettingType.SECRET ? value : value.strip();
  }

  /** Returns a count, a size in bytes, a time in milliseconds, or 1 for true; 0 if it is unset. */
  public int number(Setting setting) {
    String value = text(setting);
    return value == null ? 0 : setting.type().parse(setting.key(), value);
  }

  /** Returns the user's credentials, under Geode's property names. */
  public Map<String, String> credentials() {
    Map<String, String> credentials = new TreeMap<>();
    copy(Setting.SECURITY_USERNAME, "security-username", credentials);
    copy(Setting.SECURITY_PASSWORD, "security-password", credentials);
    values.forEach(
        (key, value) -> {
          if (key.startsWith(Settings.SECRET_PREFIX)) {
            credentials.put("security-" + key.substring(Settings.SECRET_PREFIX.length()), value);
          }
        });
    return credentials;
  }

  /**
   * Returns the properties that Geode fixes for a whole client, such as TLS, under Geode's names.
   * Grids that differ in these need separate clients.
   */
  public Map<String, String> clientProperties() {
    Map<String, String> properties = new TreeMap<>();
    copy(Setting.SECURITY_AUTH_INIT, "security-client-auth-init", properties);
    boolean hasStore = text(Setting.SSL_KEYSTORE) != null || text(Setting.SSL_TRUSTSTORE) != null;
    if (text(Setting.SSL_ENABLED) == null ? hasStore : number(Setting.SSL_ENABLED) == 1) {
      properties.put(
          "ssl-enabled-components",
          requireNonNull(text(Setting.SSL_COMPONENTS)).replace(" ", "").toLowerCase(Locale.ROOT));
      properties.put(
          "ssl-endpoint-identification-enabled",
          String.valueOf(number(Setting.SSL_VERIFY_HOSTNAME) == 1));
      properties.put("ssl-use-default-context", String.valueOf(!hasStore));
      copy(Setting.SSL_KEYSTORE, "ssl-keystore", properties);
      copy(Setting.SSL_KEYSTORE_PASSWORD, "ssl-keystore-password", properties);
      copy(Setting.SSL_TRUSTSTORE, "ssl-truststore", properties);
      copy(Setting.SSL_TRUSTSTORE_PASSWORD, "ssl-truststore-password", properties);
    }
    return properties;
  }

  private void copy(Setting setting, String geodeName, Map<String, String> target) {
    String value = text(setting);
    if (value != null) {
      target.put(geodeName, value);
    }
  }

  @Override
  public String toString() {
    return "GridSettings" + values.keySet();
  }
}
