package io.gridrdd.benchmarks;

import static java.util.Objects.requireNonNull;

import org.apache.geode.pdx.PdxReader;
import org.apache.geode.pdx.PdxSerializable;
import org.apache.geode.pdx.PdxWriter;
import org.jspecify.annotations.Nullable;

/** A {@link Trade} in the form that is fastest for the stock client. */
public final class StockTrade implements PdxSerializable {
  private transient @Nullable Trade trade;

  /** Geode calls this. */
  public StockTrade() {}

  StockTrade(Trade trade) {
    this.trade = trade;
  }

  Trade trade() {
    return requireNonNull(trade);
  }

  @Override
  public void toData(PdxWriter out) {
    Trade it = trade();
    out.writeLong("id", it.id())
        .writeLong("account", it.account())
        .writeInt("quantity", it.quantity())
        .writeInt("venue", it.venue())
        .writeDouble("price", it.price())
        .writeBoolean("open", it.open())
        .writeString("symbol", it.symbol())
        .writeString("note", it.note());
  }

  @Override
  public void fromData(PdxReader in) {
    trade =
        new Trade(
            in.readLong("id"),
            in.readLong("account"),
            in.readInt("quantity"),
            in.readInt("venue"),
            in.readDouble("price"),
            in.readBoolean("open"),
            in.readString("symbol"),
            in.readString("note"));
  }
}
