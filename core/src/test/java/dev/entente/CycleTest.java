package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** {@code toString} ends on any graph of variables. */
class CycleTest {
  private record Person(String name, TVar<List<Person>> friends) {}

  @Test
  void aCycleIsShownOnce() {
    List<Person> people = people(2);
    befriend(people.get(0), List.of(people.get(1)));
    befriend(people.get(1), List.of(people.get(0)));
    assertThat(people.get(0).toString()).containsOnlyOnce("person 1");
  }

  @Test
  void aDenseGraphIsNotWalkedAlongEveryPath() {
    List<Person> people = people(20);
    people.forEach(person -> befriend(person, new ArrayList<>(people)));
    assertThat(people.get(0).toString()).contains("person 19").hasSizeLessThan(100_000);
  }

  @Test
  void aLongChainIsCutShort() {
    TVar<Object> chain = TVar.of("end");
    for (int i = 0; i < 100_000; i++) {
      chain = TVar.of(chain);
    }
    assertThat(chain.toString()).startsWith("TVar[TVar[").doesNotContain("end");
  }

  @Test
  void aValueThatIsMerelySharedIsShownEachTime() {
    TVar<List<String>> shared = TVar.of(List.of("leaf"));
    assertThat(TVar.of(List.of(shared, shared))).hasToString("TVar[[TVar[[leaf]], TVar[[leaf]]]]");
  }

  private static List<Person> people(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> new Person("person " + i, TVar.of(List.of())))
        .toList();
  }

  private static void befriend(Person person, List<Person> friends) {
    atomically(tx -> person.friends.set(tx, friends));
  }
}
