import { expect, onTestFinished, test, vi } from "vitest";
import { Client } from "../src/client.js";

test("until the editor confirms output, more is only gathered, and much of it holds the guest back", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const sent = [];
  const client = new Client({
    sendEvent: ({ event, body }) => sent.push(body?.output ?? event),
    isBackedUp: false,
  });
  client.confirmsOutput = true;
  function print(text) {
    client.write("stdout", text);
    vi.advanceTimersByTime(60_000);
    return client.isBehind;
  }
  const much = "c".repeat(10_000);
  expect(["a", "b", much].map(print)).toEqual([false, false, true]);
  expect(sent.splice(0)).toEqual(["a", "outputSent"]);
  client.confirmOutput();
  expect([client.isBehind, ...sent.splice(0)]).toEqual([false, `b${much}`, "outputSent"]);
  client.confirmOutput();
  print("d");
  expect(sent).toEqual(["d", "outputSent"]);
});
