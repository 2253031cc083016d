package io.gridrdd.internal.sql.function;

import com.google.common.base.Throwables;
import io.gridrdd.GridException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The user's class behind a function, in a form that tasks can load.
 *
 * @param jar null if the class is on the application's own class path
 */
record FunctionClass(String name, @Nullable FunctionJar jar) implements Serializable {
  Class<?> load() {
    try {
      return Class.forName(
          name, false, jar == null ? Thread.currentThread().getContextClassLoader() : jar.loader());
    } catch (ClassNotFoundException | LinkageError e) {
      throw new GridException(
          "Cannot load class "
              + name
              + (jar == null ? " from the job" : " from its jar")
              + ": "
              + e
              + ". Give its full name, with $ before a nested class, and name a jar that has all"
              + " that it needs.",
          e);
    }
  }

  Object newInstance() {
    try {
      return load().getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new GridException(
          "Cannot make a "
              + name
              + ": "
              + Throwables.getRootCause(e)
              + ". The class must be public, with a public constructor that takes no arguments.",
          e);
    }
  }
}
