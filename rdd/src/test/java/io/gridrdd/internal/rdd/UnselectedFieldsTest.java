package io.gridrdd.internal.rdd;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.wire.Projection;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UnselectedFieldsTest {
  record Home(String city, int zip) {}

  record Person(long id, String name, int age, Home home) {}

  private static UnselectedFields unselected(Object value, String... selected) {
    Projection projection = Projection.NOTHING;
    for (String path : selected) {
      projection = projection.with(List.of(path.split("\\.")));
    }
    return new UnselectedFields(value, projection);
  }

  @Test
  void nullAndZeroAreEmpty() {
    assertThat(unselected(new Person(1, null, 0, null), "id").areAllEmpty()).isTrue();
  }

  @Test
  void oneFilledFieldShowsThatAnObjectIsWhole() {
    assertThat(unselected(new Person(1, null, 30, null), "id").areAllEmpty()).isFalse();
  }

  @Test
  void anObjectWithEveryFieldSelectedIsWhole() {
    assertThat(unselected(new Home(null, 0), "city", "zip").areAllEmpty()).isFalse();
  }

  @Test
  void aMapWithOnlyTheSelectedKeysIsEmpty() {
    assertThat(unselected(Map.of("id", 1), "id").areAllEmpty()).isTrue();
  }
}
