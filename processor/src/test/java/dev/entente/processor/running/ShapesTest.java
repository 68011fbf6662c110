package dev.entente.processor.running;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ShapesTest {
  @Test
  void aGenericStructCanLinkToItself() {
    Shapes.Node<String, Integer> node = Shapes_NodeStruct.of("key", 1, null);
    atomically(tx -> node.setNext(tx, node));
    int value = atomicallyGet(tx -> node.next(tx).next(tx).value(tx));
    assertThat(value).isEqualTo(1);
  }

  @Test
  void aTypeVariableAllowsNullOnlyIfItsBoundDoes() {
    assertThat(Shapes_NodeStruct.of("key", null, null))
        .hasToString("Node[key=key, value=null, next=null]");
    assertRejects("key", () -> Shapes_NodeStruct.<String, String>of(null, "value", null));
  }

  @Test
  void twoStructsCanReferToEachOther() {
    Shapes.Team team = Shapes_TeamStruct.of(null);
    atomically(tx -> team.setCaptain(tx, Shapes_PlayerStruct.of(team)));
    assertThat(atomicallyGet(team::captain).team()).isSameAs(team);
  }

  @Test
  void aSetterRejectsNullAtTheCallAndChangesNothing() {
    Shapes.Player player = Shapes_PlayerStruct.of(Shapes_TeamStruct.of(null));
    Shapes.Team team = Shapes_TeamStruct.of(player);
    atomically(tx -> assertRejects("captain", () -> team.setCaptain(tx, null)));
    assertThat(atomicallyGet(team::captain)).isSameAs(player);
  }

  @Test
  void anArrayAndItsElementsAreNullableSeparately() {
    Shapes.Tables tables = Shapes_TablesStruct.of(new String[0], null, null);
    atomically(tx -> tables.setNames(tx, "first", null));
    assertThat(atomicallyGet(tables::names)).containsExactly("first", null);
    assertRejects("names", () -> Shapes_TablesStruct.of(null, new int[0], null));
  }

  @Test
  void inheritedFieldsComeFirst() {
    assertThat(Shapes_BoxStruct.of("pen", null, "desk", true))
        .hasToString("Box[item=pen, spare=null, label=desk, open=true]");
  }

  @Test
  void anInheritedFieldIsAsNullableAsItsTypeArgument() {
    assertThat(Shapes_MaybeBoxStruct.of(null, null)).hasToString("MaybeBox[item=null, spare=null]");
    assertRejects("item", () -> Shapes_BoxStruct.of(null, null, "desk", true));
  }

  @Test
  void anUnmarkedStructRejectsNullOnlyWhereItSaysSo() {
    assertThat(Shapes_UnmarkedStruct.of(null, "").loose()).isNull();
    assertRejects("strict", () -> Shapes_UnmarkedStruct.of("", null));
  }

  @Test
  void aFieldMayHaveAnyName() {
    Shapes.Awkward struct = Shapes_AwkwardStruct.of(0, "", 0, 4, 5, 6, 7, "h", "i");
    atomically(
        tx -> {
          struct.setIndex(tx, 1);
          struct.setValue(tx, "b");
          struct.setDouble(tx, 3);
        });
    assertThat(struct)
        .hasToString(
            "Awkward[index=1, value=b, double_=3.0, tx=4, word=5, hash=6, readWord=7, "
                + "objects=h, urlPath=i]");
  }

  private static void assertRejects(String field, ThrowingCallable call) {
    assertThatNullPointerException().isThrownBy(call).withMessage(field);
  }
}
