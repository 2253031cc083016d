package io.gridrdd.it.support;

import com.google.common.collect.ImmutableList;
import io.gridrdd.model.GridKey;
import io.gridrdd.model.GridRegion;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import org.apache.geode.DataSerializable;
import org.apache.geode.DataSerializer;
import org.apache.geode.pdx.PdxReader;
import org.apache.geode.pdx.PdxSerializable;
import org.apache.geode.pdx.PdxWriter;

/** A class of each kind, in a form that stock clients can store too. */
public final class SampleClasses {
  private SampleClasses() {}

  public enum Colour {
    RED,
    GREEN {
      @Override
      public String toString() {
        return "green";
      }
    }
  }

  public static class Animal {
    @GridKey int id;
    public String name;
  }

  public static class Dog extends Animal {
    private boolean trained;

    public boolean isTrained() {
      return trained;
    }
  }

  public static class Everything extends Animal {
    public byte tiny = -1;
    short small = 2;
    char letter = 'é';
    long large = Long.MIN_VALUE;
    float ratio = 1.5f;
    double amount = Double.MAX_VALUE;
    Integer boxed = 7;
    Long nothing;
    public Colour colour = Colour.GREEN;
    BigDecimal price = new BigDecimal("12.3400");
    public UUID uuid = new UUID(1, 2);
    public Date date = new Date(1_000_001);
    public java.sql.Date sqlDate = new java.sql.Date(86_400_000);
    Timestamp stamp = new Timestamp(1900);
    public LocalDate day = LocalDate.of(2024, 2, 29);
    public Instant at = Instant.ofEpochSecond(5, 6);
    ZonedDateTime zoned = at.atZone(ZoneId.of("Asia/Tokyo"));
    public int[] numbers = {1, 2};
    public byte[] bytes = {93, 94};
    String[] words = {"a", null};
    public Animal pet = dog(2);
    Animal[] pets = {dog(3), null};
    List<Object> mixed = new ArrayList<>(List.of(Locale.UK, dog(4), Colour.RED, day));
    Set<Colour> colours = new HashSet<>(Set.of(Colour.RED));
    Map<String, List<Integer>> lists = new HashMap<>(Map.of("a", new ArrayList<>(List.of(1))));
  }

  public static Dog dog(int id) {
    Dog dog = new Dog();
    dog.id = id;
    dog.name = "dog " + id;
    dog.trained = true;
    return dog;
  }

  /** Stores one field as it is, one under another name, and one in other units. */
  public static class Account implements PdxSerializable {
    public int id;
    public String owner;
    double balance;

    public static Account of(int id, String owner, double balance) {
      Account account = new Account();
      account.id = id;
      account.owner = owner;
      account.balance = balance;
      return account;
    }

    @Override
    public void toData(PdxWriter out) {
      out.writeInt("id", id)
          .writeString("o", owner)
          .writeDouble("balance", balance * 100)
          .markIdentityField("id");
    }

    @Override
    public void fromData(PdxReader in) {
      id = in.hasField("id") ? in.readInt("id") : -1;
      owner = in.readString("o");
      balance = in.readDouble("balance") / 100;
    }
  }

  public static class Reading implements DataSerializable {
    int level;
    Object detail;

    public static Reading of(int level, Object detail) {
      Reading reading = new Reading();
      reading.level = level;
      reading.detail = detail;
      return reading;
    }

    @Override
    public void toData(DataOutput out) throws IOException {
      out.writeInt(level);
      DataSerializer.writeObject(detail, out);
    }

    @Override
    public void fromData(DataInput in) throws IOException, ClassNotFoundException {
      level = in.readInt();
      detail = DataSerializer.readObject(in);
    }
  }

  public record Legacy(int level, String text) implements Serializable {}

  public static class Ordered {
    @SuppressWarnings("NonApiType")
    public // The declared class is what is tested.
    LinkedHashMap<String, Integer> steps;

    public Queue<Integer> waiting;
    public ImmutableList<String> fixed;
    public Date since;
  }

  public static class Descending implements Comparator<String>, PdxSerializable {
    @Override
    public int compare(String a, String b) {
      return b.compareTo(a);
    }

    @Override
    public void toData(PdxWriter writer) {}

    @Override
    public void fromData(PdxReader reader) {}
  }

  public record Stone(int id, String name) implements Serializable {}

  @GridRegion("cats")
  public record Cat(@GridKey String name) implements Serializable {}

  public static class Named {
    public String name = "x";
  }

  public static class CustomPdxNamed extends Named implements PdxSerializable {
    @Override
    public void toData(PdxWriter writer) {
      writer.writeString("n", name);
    }

    @Override
    public void fromData(PdxReader reader) {
      name = reader.readString("n");
    }
  }
}
