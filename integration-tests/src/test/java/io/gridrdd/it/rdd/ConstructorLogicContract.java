package io.gridrdd.it.rdd;

import static com.google.common.base.Preconditions.checkArgument;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import io.gridrdd.GridRDD;
import io.gridrdd.it.support.GridFixture;
import io.gridrdd.it.support.SampleClasses.CustomPdxNamed;
import io.gridrdd.it.support.SampleClasses.Named;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Classes whose own code makes their fields differ from what is stored. */
interface ConstructorLogicContract extends GridFixture {
  record Raw(String status, String city) {}

  record Normalizing(String status, String city) {
    public Normalizing {
      status = status == null ? "NEW" : status;
      city = city == null ? null : city.strip();
    }
  }

  @Test
  default void conditionsSeeWhatARecordsConstructorMakes() {
    String region = regionOf(new Raw(null, " Oslo "), new Raw("PAID", "Bergen"));
    GridRDD<Normalizing> all = grid().gridRdd(region, Normalizing.class).mapByFieldNames();
    assertThat(valuesOf(all.where("status = 'NEW' and city = 'Oslo'")))
        .containsExactly(new Normalizing("NEW", "Oslo"));
    assertThat(all.where("status is null").count()).isZero();
  }

  record Validating(String status, String city) {
    public Validating {
      checkArgument(status.matches("[a-z]{4}|PAID"));
      status = status.toLowerCase(Locale.ROOT);
      city = city + " " + status;
    }
  }

  @Test
  default void aRecordThatValidatesAndChangesIsJudgedAsItIsBuilt() {
    GridRDD<Validating> all =
        grid().gridRdd(regionOf(new Raw("PAID", "Oslo")), Validating.class).mapByFieldNames();
    assertThat(valuesOf(all.where("status = 'paid'").select("city")))
        .map(Validating::city)
        .containsExactly("Oslo paid");
  }

  record Holder(CustomPdxNamed terse, int other) {}

  @Test
  default void aSubclassThatReadsItselfIsFoundAndSelected() {
    String region = regionOf(new Named(), new CustomPdxNamed());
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
    String region = regionOf(new Holder(new CustomPdxNamed(), 1));
    assertThat(valuesOf(grid().gridRdd(region, Holder.class).select("terse.name")))
        .map(each -> each.terse().name + each.other())
        .containsExactly("x0");
  }

  record Unsorted(List<Integer> ranks, int[] sizes, Map<String, String> tags, LocalTime at) {}

  record Sorting(List<Integer> ranks, int[] sizes, Map<String, String> tags, LocalTime at) {
    public Sorting {
      Collections.sort(ranks);
      Arrays.sort(sizes);
      tags = Map.copyOf(Maps.transformValues(tags, String::strip));
      at = at == null ? null : at.withSecond(0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ranks[0] = 1", "sizes[0] = 1", "tags['k'] = 'v'", "at = '09:30'"})
  default void aConstructorThatChangesItemsOrTimesIsSeenToo(String condition) {
    String region =
        regionOf(
            new Unsorted(
                List.of(2, 1), new int[] {2, 1}, Map.of("k", " v"), LocalTime.of(9, 30, 5)));
    assertThat(grid().gridRdd(region, Sorting.class).mapByFieldNames().where(condition).count())
        .isOne();
  }

  record Address(String country, String city) {}

  record Mapping(String country, String city) {
    public Mapping {
      country = "UK".equals(country) ? "GB" : country;
      city = city == null ? country : city;
    }
  }

  record Sent(Object to, Named by) {}

  record SentTo(Mapping to) {}

  @Test
  default void aConstructorThatChangesOneRareValueIsSeen() {
    String region = regionOf(new Address("UK", null), new Address("NO", "Oslo"));
    GridRDD<Mapping> all = grid().gridRdd(region, Mapping.class).mapByFieldNames();
    assertThat(valuesOf(all.where("country = 'GB'"))).containsExactly(new Mapping("GB", "GB"));
    assertThat(all.where("country = 'UK'").count()).isZero();
    assertThat(valuesOf(all.select("city")))
        .map(Mapping::city)
        .containsExactlyInAnyOrder("GB", "Oslo");

    GridRDD<SentTo> nested =
        grid()
            .gridRdd(regionOf(new Sent(new Address("UK", null), null)), SentTo.class)
            .mapByFieldNames();
    assertThat(valuesOf(nested.where("to.country = 'GB'").select("to.city")))
        .containsExactly(new SentTo(new Mapping("GB", "GB")));
  }

  sealed interface Counted {}

  record Successor(int n, int step) implements Counted {
    public Successor {
      n += step;
    }
  }

  @Test
  default void theConstructorOfAClassThatIsNotDeclaredIsSeenToo() {
    Successor two = new Successor(1, 1);
    GridRDD<Counted> sealed = grid().gridRdd(regionOf(two), Counted.class);
    assertThat(valuesOf(sealed.where("n = 3").select("n")))
        .map(each -> ((Successor) each).n())
        .containsExactly(3);

    GridRDD<Sent> all = grid().gridRdd(regionOf(new Sent(two, new CustomPdxNamed())), Sent.class);
    assertThat(all.where("to.n = 3").count()).isOne();
    assertThat(all.where("by.name = 'x'").count()).isOne();
    for (GridRDD<Sent> some : List.of(all, all.where("to.n = 3"))) {
      assertThat(valuesOf(some.select("to.n", "by.name")))
          .map(each -> ((Successor) each.to()).n() + each.by().name)
          .containsExactly("3x");
    }
  }

  record Checking(String status, String city, int floor) {
    public Checking {
      Objects.requireNonNull(status);
    }
  }

  @Test
  default void aSelectAlsoFillsWhatTheConstructorChecks() {
    String region = regionOf(new Checking("PAID", "Oslo", 4));
    assertThat(valuesOf(grid().gridRdd(region, Checking.class).select("city")))
        .containsExactly(new Checking("PAID", "Oslo", 0));
  }
}
