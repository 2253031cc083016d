package io.gridrdd.it.geode;

import io.gridrdd.GridContext;
import io.gridrdd.GridRDD;
import org.apache.geode.cache.Region;
import org.apache.geode.cache.client.ClientCache;
import org.apache.geode.cache.client.ClientCacheFactory;
import org.apache.geode.cache.client.ClientRegionShortcut;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Starts a ClientCache of its own, scans a region far larger than its heap, and dies in a second
 * scan.
 */
public final class SmallHeapJob {
  private SmallHeapJob() {}

  public static void main(String[] args) {
    ClientCache client =
        new ClientCacheFactory()
            .set("name", "mine")
            .setPdxReadSerialized(true)
            .addPoolLocator("127.0.0.1", Integer.parseInt(args[1]))
            .create();
    Region<Integer, byte[]> region =
        client
            .<Integer, byte[]>createClientRegionFactory(ClientRegionShortcut.PROXY)
            .create(args[0]);
    GridRDD<byte[]> values =
        GridContext.of(new JavaSparkContext(new SparkConf().setAppName("small heap")))
            .gridRdd(args[0], byte[].class);
    System.out.println(
        "heaps read "
            + values.map(value -> (long) value.length).reduce(Long::sum)
                / Runtime.getRuntime().maxMemory());
    System.out.println("own client read " + region.get(1).length);
    client.close();
    values.foreach(value -> Runtime.getRuntime().halt(0));
  }
}
