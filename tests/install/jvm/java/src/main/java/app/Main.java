package app;

import dev.resultant.Result;
import java.util.List;

public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Result<List<Integer>, String> ports = Result.traverse(
                List.of(args), text -> Result.catching(() -> Integer.parseInt(text), e -> "is not a number"));
        System.out.println(ports.at("ports").report());
    }
}
