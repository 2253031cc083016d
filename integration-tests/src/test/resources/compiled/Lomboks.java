package compiled;

import java.util.List;
import lombok.Builder;
import lombok.Data;
import lombok.Singular;
import lombok.Value;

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
