package compiled;

import java.util.List;
import lombok.Builder;
import lombok.Data;
import lombok.EqualsAndHashCode;
import lombok.Singular;
import lombok.Value;
import lombok.experimental.Accessors;
import lombok.experimental.SuperBuilder;

public class Lomboks {
  @Data
  public static class User {
    private long id;
    private boolean isActive;
    private String eMail;
  }

  @Value
  @Builder
  public static class Parcel {
    long id;
    boolean isFragile;
    @Singular List<String> labels;
  }

  @Data
  @Accessors(fluent = true)
  public static class Driver {
    private String name;
  }

  @Data
  @Accessors(chain = true, prefix = "m")
  public static class Depot {
    private String mCity;
  }

  @Data
  @SuperBuilder
  public static class Vehicle {
    private final int wheels;
  }

  @Value
  @SuperBuilder
  @EqualsAndHashCode(callSuper = true)
  public static class Truck extends Vehicle {
    Driver driver;
  }

  public static Driver driver() {
    return new Driver().name("ann");
  }

  public static Depot depot() {
    return new Depot().setCity("Oslo");
  }

  public static Truck truck() {
    return Truck.builder().wheels(6).driver(driver()).build();
  }

  public static User user() {
    User user = new User();
    user.setId(1);
    user.setActive(true);
    user.setEMail("a@b");
    return user;
  }

  public static Parcel parcel() {
    return Parcel.builder().id(1).isFragile(true).label("up").build();
  }
}
