package io.gridrdd.internal.mapping;

import static io.gridrdd.internal.condition.Operand.Reading.COMPUTED;
import static io.gridrdd.internal.condition.Operand.Reading.COPIED;
import static io.gridrdd.internal.condition.Operand.Reading.NULLABLE;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Preconditions;
import io.gridrdd.internal.condition.Operand.Reading;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.geode.pdx.PdxReader;
import org.apache.geode.pdx.PdxSerializable;
import org.apache.geode.pdx.PdxWriter;
import org.junit.jupiter.api.Test;

class FieldCopiesTest {
  private static List<Reading> readingsOf(Class<?> type) {
    return ClassModel.of(type).propertyNames().stream()
        .map(FieldCopies.of(type)::readingOf)
        .toList();
  }

  record Plain(long id, double price, String name, List<String> tags) {}

  @Test
  void aRecordWithoutCodeCopiesEverything() {
    assertThat(readingsOf(Plain.class)).containsOnly(NULLABLE);
    assertThat(FieldCopies.of(Plain.class).checked()).isEmpty();
  }

  record Validating(long id, String name, List<String> tags, Map<String, Long> sizes, int free) {
    Validating {
      if (id < 0 || name.isBlank() || tags.isEmpty()) {
        throw new IllegalArgumentException("Invalid " + id + name);
      }
      name = Objects.requireNonNull(name, "name");
      tags = List.copyOf(Preconditions.checkNotNull(tags));
      sizes = Collections.unmodifiableMap(new HashMap<>(sizes));
    }
  }

  @Test
  void checksAndDefensiveCopiesChangeNothing() {
    assertThat(readingsOf(Validating.class)).containsOnly(NULLABLE);
    assertThat(FieldCopies.of(Validating.class).checked())
        .containsExactly("id", "name", "tags", "sizes");
  }

  record Defaulting(String a, String b, List<String> c, String d) {
    Defaulting {
      if (a == null) {
        a = "none";
      }
      b = Objects.requireNonNullElse(b, a);
      c = c != null ? List.copyOf(c) : List.of();
      d = a == null ? "none" : d;
    }
  }

  @Test
  void aDefaultChangesOnlyANull() {
    assertThat(readingsOf(Defaulting.class)).containsExactly(COPIED, COPIED, COPIED, COMPUTED);
  }

  record Changing(
      String country, int low, int high, long count, List<String> tags, Date at, int[] sizes) {
    Changing {
      country = "UK".equals(country) ? "GB" : country;
      if (low > high) {
        int swapped = low;
        low = high;
        high = swapped;
      }
      while (count > 1_000_000) {
        count--;
      }
      List<String> copy = new ArrayList<>(tags);
      Runnable later = () -> copy.remove("x");
      later.run();
      tags = copy;
      at.setTime(0);
      sizes[0] = 1;
    }
  }

  @Test
  void aChangeOnAnyPathOrInPlaceCounts() {
    assertThat(readingsOf(Changing.class)).containsOnly(COMPUTED);
  }

  static class Base implements PdxSerializable {
    long id;
    String name;

    void setName(String name) {
      this.name = name;
    }

    @Override
    public void toData(PdxWriter out) {}

    @Override
    public void fromData(PdxReader in) {
      id = in.readLong("id");
      setName(in.readString("name"));
    }
  }

  static class Derived extends Base {
    Integer age;
    String renamed;
    String sometimes;
    String overwritten;

    @Override
    void setName(String name) {
      this.name = name.strip();
    }

    @Override
    public void fromData(PdxReader in) {
      super.fromData(Objects.requireNonNull(in));
      if (in.hasField("age")) {
        age = in.readInt("age");
      }
      renamed = in.readString("r");
      if (id > 0) {
        sometimes = in.readString("sometimes");
      }
      overwritten = in.readString("overwritten");
      if (id == 42) {
        overwritten = "";
      }
    }
  }

  @Test
  void fromDataIsFollowedIntoSettersAndSuperclasses() {
    assertThat(readingsOf(Base.class)).containsExactly(COPIED, COPIED);
    assertThat(readingsOf(Derived.class))
        .containsExactly(COPIED, COMPUTED, COMPUTED, COMPUTED, COPIED, COMPUTED);
  }

  static class Exposed extends Base {
    @Override
    public void fromData(PdxReader in) {
      super.fromData(in);
      List.<Base>of(this).forEach(each -> each.id++);
    }
  }

  @Test
  void anObjectThatReachesOtherCodeMayChangeAnywhere() {
    assertThat(readingsOf(Exposed.class)).containsOnly(COMPUTED);
  }

  @Test
  void aClassWhoseBytesCannotBeHadMayChangeAnything() throws IOException {
    try (InputStream in = Plain.class.getResourceAsStream("FieldCopiesTest$Plain.class")) {
      byte[] bytes = in.readAllBytes();
      Class<?> generated =
          new ClassLoader(getClass().getClassLoader()) {
            @Override
            public URL getResource(String name) {
              return null;
            }

            Class<?> define() {
              return defineClass(null, bytes, 0, bytes.length);
            }
          }.define();
      assertThat(readingsOf(generated)).hasSize(4).containsOnly(COMPUTED);
    }
  }

  public static class Bean {
    private boolean isActive;
    private String name;
    private long id;

    public boolean isInactive() {
      return !isActive;
    }

    public boolean isActive() {
      return isActive;
    }

    public String getName() {
      return "UK".equals(name) ? "GB" : name;
    }

    public Long getId() {
      return id;
    }
  }

  @Test
  void aGetterStandsForAFieldOnlyIfItReturnsIt() {
    assertThat(BeanProperties.of(Bean.class, "isActive").getName()).isEqualTo("active");
    assertThat(ClassModel.of(Bean.class).properties())
        .map(field -> BeanProperties.gettersReturn(Bean.class, field))
        .containsExactly(true, false, true);
  }
}
