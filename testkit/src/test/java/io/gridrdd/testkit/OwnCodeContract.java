package io.gridrdd.testkit;

import static com.google.common.base.Preconditions.checkArgument;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.GridRDD;
import java.util.List;
import java.util.Locale;
import org.apache.geode.pdx.PdxReader;
import org.apache.geode.pdx.PdxSerializable;
import org.apache.geode.pdx.PdxWriter;
import org.junit.jupiter.api.Test;

/** Classes whose own code makes their fields differ from what is stored. */
interface OwnCodeContract extends OnAGrid {
  record Raw(String status, String city) {}

  record Tidied(String status, String city) {
    public Tidied {
      status = status == null ? "NEW" : status;
      city = city == null ? null : city.strip();
    }
  }

  @Test
  default void conditionsSeeWhatARecordsConstructorMakes() {
    String region = regionOf(new Raw(null, " Oslo "), new Raw("PAID", "Bergen"));
    GridRDD<Tidied> all = grid().gridRdd(region, Tidied.class).mapByFieldNames();
    assertThat(valuesOf(all.where("status = 'NEW' and city = 'Oslo'")))
        .containsExactly(new Tidied("NEW", "Oslo"));
    assertThat(all.where("status is null").count()).isZero();
  }

  record Picky(String status, String city) {
    public Picky {
      checkArgument(status.matches("[a-z]{4}|PAID"));
      status = status.toLowerCase(Locale.ROOT);
      city = city + " " + status;
    }
  }

  @Test
  default void aRecordThatRejectsMadeUpValuesIsJudgedAsItIsBuilt() {
    GridRDD<Picky> all =
        grid().gridRdd(regionOf(new Raw("PAID", "Oslo")), Picky.class).mapByFieldNames();
    assertThat(valuesOf(all.where("status = 'paid'").select("city")))
        .map(Picky::city)
        .containsExactly("Oslo paid");
  }

  class Named {
    String name = "x";
  }

  class Terse extends Named implements PdxSerializable {
    @Override
    public void toData(PdxWriter writer) {
      writer.writeString("n", name);
    }

    @Override
    public void fromData(PdxReader reader) {
      name = reader.readString("n");
    }
  }

  record Holder(Terse terse, int other) {}

  @Test
  default void aSubclassThatReadsItselfIsFoundAndSelected() {
    String region = regionOf(new Named(), new Terse());
    assertThat(keysWhere(region, Named.class, "name = 'x'")).containsExactly(0, 1);
    assertThat(valuesOf(grid().gridRdd(region, Named.class).select("name")))
        .map(each -> each.name)
        .containsExactly("x", "x");
    assertThat(
            grid()
                .from(rdd(List.of("x")))
                .zipWithGridSql(region, Named.class, "name = ?", name -> List.of(name))
                .values()
                .map(List::size)
                .collect())
        .containsExactly(2);
  }

  @Test
  default void aSelectThroughAnObjectThatReadsItselfKeepsIt() {
    String region = regionOf(new Holder(new Terse(), 1));
    assertThat(valuesOf(grid().gridRdd(region, Holder.class).select("terse.name")))
        .map(each -> each.terse().name + each.other())
        .containsExactly("x0");
  }
}
