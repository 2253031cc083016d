package io.gridrdd.internal.server.geode;

import java.util.Collection;
import java.util.Collections;
import org.apache.geode.cache.execute.Function;
import org.apache.geode.cache.execute.FunctionContext;
import org.apache.geode.security.ResourcePermission;
import org.jspecify.annotations.Nullable;

/**
 * The Geode function that clients call. Its argument and its result are byte arrays. It is compiled
 * for Java 8; see {@link Launcher}.
 */
public final class GridRddFunction implements Function<Object> {
  private static final long serialVersionUID = 1L;

  @Override
  public void execute(FunctionContext<Object> context) {
    Launcher.run(context);
  }

  @Override
  public String getId() {
    return "gridrdd";
  }

  /**
   * Turns Geode's retries off, because the client retries by itself and resumes where it stopped.
   */
  @Override
  public boolean isHA() {
    return false;
  }

  /**
   * Requires no permission to call the function, because each request is authorized for its own
   * region before anything is done.
   */
  @Override
  public Collection<ResourcePermission> getRequiredPermissions(@Nullable String region) {
    return Collections.emptyList();
  }
}
