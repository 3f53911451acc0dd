// A builder for a class, whose initialisers are the defaults.
import { defineStruct, type BuilderOf } from "enum-forward/macro";

class Mail {
  subject = "(no subject)";
  recipients: string[] = [];
  urgent = false;
  #sender = "noreply@shop.test";

  get sender(): string {
    return this.#sender;
  }

  set sender(address: string) {
    this.#sender = address.toLowerCase();
  }

  summary(): string {
    return `${this.sender} to ${this.recipients.join(", ")}: ${this.subject}${this.urgent ? "!" : ""}`;
  }
}

const Mails = defineStruct<Mail>()({
  instance: () => new Mail(),
  fields: {
    subject: { overwritable: true, getter: true },
    recipients: { repeat: "to", all: "toAll" },
    urgent: { flag: true },
  },
});

const asReply = (mail: BuilderOf<typeof Mails>) => mail.subject(`Re: ${mail.getSubject()}`);

console.log(Mails.builder().to("ann").build().summary());

const draft = Mails.builder().sender("Help@Shop.test").subject("Order 7").toAll(["ann", "bo"]);
console.log(draft.pipe(asReply).urgent().build().summary());
