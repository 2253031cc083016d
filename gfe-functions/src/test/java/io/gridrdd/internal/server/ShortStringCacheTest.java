package io.gridrdd.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.OpaqueValueReader;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxFrame;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.stored.ValueReader;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ShortStringCacheTest {
  private final ShortStringCache cache = new ShortStringCache();

  private String storeAndRead(String text) {
    TypeTable types = new TypeTable();
    types.add(
        1, new PdxShape("Code", true, List.of(new PdxShape.Slot("text", PdxFieldType.STRING))));
    ByteSink out = new ByteSink();
    PdxFrame frame = new PdxFrame(out, 1);
    frame.startVariableField();
    out.writeString(text);
    frame.finish(1);
    return cache.stringAt(new ValueReader(types, OpaqueValueReader.NONE).readPdx(out.toBytes()), 0);
  }

  @Test
  void aRepeatedShortStringIsReused() {
    assertThat(storeAndRead("EUR")).isEqualTo("EUR").isSameAs(storeAndRead("EUR"));
  }

  @Test
  void aNullStaysNull() {
    assertThat(storeAndRead(null)).isNull();
  }

  @Test
  void similarStringsAreNeverConfused() {
    Random random = new Random(1);
    for (int i = 0; i < 50_000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(10), 0, 6).forEach(at -> text.append("aab \0é".charAt(at)));
      assertThat(storeAndRead(text.toString())).isEqualTo(text.toString());
    }
  }
}
