package io.gridrdd.it.support;

import java.util.List;
import java.util.Locale;
import java.util.Properties;
import org.apache.geode.pdx.PdxInstance;
import org.apache.geode.pdx.WritablePdxInstance;
import org.apache.geode.security.AuthenticationFailedException;
import org.apache.geode.security.PostProcessor;
import org.apache.geode.security.ResourcePermission;

/** The SecurityManager and the PostProcessor of the secured test clusters. */
public final class SecurityPlugins {

  private SecurityPlugins() {}

  /** A user's name lists its rights, as in "read.a+write.b". Every password is the same. */
  public static class RightsByName implements org.apache.geode.security.SecurityManager {
    public static final String PASSWORD = "marker-" + "4711";

    @Override
    public Object authenticate(Properties credentials) {
      if (!PASSWORD.equals(credentials.getProperty("security-password"))) {
        throw new AuthenticationFailedException("Wrong password");
      }
      return credentials.getProperty("security-username");
    }

    @Override
    public boolean authorize(Object user, ResourcePermission wanted) {
      return user.equals("admin")
          || (wanted.getResourceString().equals("DATA")
              && List.of(user.toString().split("\\+"))
                  .contains(
                      wanted.getOperationString().toLowerCase(Locale.ROOT)
                          + "."
                          + wanted.getTarget()));
    }
  }

  /** Hides the field "pin" from all but the admin. */
  public static class PinHider implements PostProcessor {
    @Override
    public Object processRegionValue(Object user, String region, Object key, Object value) {
      if (user.equals("admin") || !(value instanceof PdxInstance pdx) || !pdx.hasField("pin")) {
        return value;
      }
      WritablePdxInstance hidden = pdx.createWriter();
      hidden.setField("pin", "****");
      return hidden;
    }
  }
}
