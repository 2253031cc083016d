package compiled {
  import io.gridrdd.model.GridKey

  case class Line(sku: String, count: Int)

  sealed trait Pay
  case class Card(brand: String) extends Pay
  case object Cash extends Pay

  case class Order(
      @GridKey id: Long,
      note: Option[String],
      rank: Option[Int],
      total: BigDecimal,
      lines: Seq[Line],
      stock: Map[String, Long],
      tags: Set[String],
      span: (Int, Double))

  case class Sale(id: Int, pay: Pay)

  /** Geode's auto-serializer can read this class, as it has a constructor without arguments. */
  case class Legacy(id: Int, note: Option[String], sizes: List[Int]) {
    def this() = this(0, None, Nil)
  }

  /** The test resources list this class as one to store with Java serialization. */
  case class ListedNote(id: Int, text: Option[String])

  object Colour extends Enumeration {
    val Red, Green = Value
  }

  case class Sku(text: String) extends AnyVal

  case class Box[T](item: T)

  case class Crate(
      id: Int,
      colour: Colour.Value,
      sku: Sku,
      line: Option[Line],
      gaps: List[Option[Int]],
      twice: Option[Option[Long]],
      pairs: Vector[(String, Option[Double])],
      index: Map[Int, Seq[Line]],
      box: Box[Option[Int]],
      result: Either[String, Int])

  object Shop {
    def crate: AnyRef = crateNumbered(0)

    def renumberedCrate: AnyRef = crateNumbered(1)

    private def crateNumbered(id: Int) = Crate(
      id, Colour.Green, Sku("s"), Some(Line("x", 2)), List(Some(1), None), Some(Some(3L)),
      Vector(("p", Some(0.5)), ("q", None)), Map(7 -> Seq(Line("y", 1))), Box(Some(4)), Right(5))

    def listedNote: AnyRef = ListedNote(1, Some("a"))

    def orders: Array[AnyRef] = Array(
      Order(0, Some("a"), Some(9), BigDecimal("19.99"), Seq(Line("x", 2)), Map("k" -> 5L), Set("t"), (1, 2.5)),
      Order(1, None, Some(10), BigDecimal(5), Vector.empty, Map.empty, Set.empty, (0, 0.0)))

    def updatedOrder: AnyRef =
      Order(1, Some("b"), None, BigDecimal("0.5"), List(Line("y", 1)), Map("z" -> 1L), Set.empty, (0, 0.0))

    def sales: Array[AnyRef] = Array(Sale(0, Card("v")), Sale(1, Cash))

    def legacies: Array[AnyRef] = Array(Legacy(0, Some("a"), List(1, 2)), Legacy(1, None, Nil))

    def updatedLegacies: Array[AnyRef] = Array(Legacy(0, None, List(1, 2, 3)), Legacy(1, Some("b"), List(3)))

    def specializedPair: AnyRef = (1, 2L)

    def gauge: AnyRef = new $line7.$read.INSTANCE.$iw.Gauge(Some(0.5))

    def lamp: AnyRef = {
      import $line7.$read.INSTANCE.$iw._
      Room.Lamp(On, Room.Hall)
    }

    def people: Array[AnyRef] = Array($line7.$read.INSTANCE.$iw.Person("ann", Some(3)))
  }
}

// The wrappers in which Spark's shell puts the classes of a line.
package $line7 {
  class $read extends Serializable {
    class $iw extends Serializable {
      case class Person(name: String, age: Option[Int])

      class Gauge(val level: Option[Double]) extends Serializable

      sealed trait Power
      case object On extends Power
      case object Off extends Power

      object Room {
        case object Hall
        case class Lamp(power: Power, place: Hall.type)
      }
    }
    val $iw = new $iw
  }

  object $read {
    val INSTANCE = new $read
  }
}
