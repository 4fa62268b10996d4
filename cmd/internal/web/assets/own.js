// The teacher's own timetable, and what it makes of their wishes.

import { call } from "./api.js";
import { showDated } from "./dated.js";
import { $, fill, h } from "./dom.js";
import { drawEditions, standing } from "./lessons.js";
import { drawSubscription } from "./subscribe.js";
import { offerWhy, wording } from "./why.js";
import { t } from "./words.js";

/** @import {Published} from "./lessons.js" */
/** @import {Timetable, Violation, Wishes} from "./types.js" */

let drawn = "";

/** @param {Wishes} wishes */
export async function showOwn(wishes) {
  /** @type {[Published, Timetable]} */
  const [published, { violations, placements }] = await Promise.all([call("GET", "published"), call("GET", "timetable")]);
  if (!$("own").hidden || !drawn) await showDated(published.feeds);
  const latest = JSON.stringify([published, violations]);
  if (latest === drawn) return;
  drawn = latest;
  $("standing").textContent = standing(published);
  fill($("timetable"), ...drawEditions(published, ({ lessons }) => lessons));
  $("calendar").hidden = !published.feeds;
  fill($("subscribe"), drawSubscription(wishes.feed));
  $("late").hidden = !violations.some((violation) => "late" in violation && violation.late);
  fill($("unmet"), ...violations.map((violation) => drawUnmet(violation, wishes)),
    violations.length === 0 && h("li", {}, Object.keys(placements).length === 0 ? t("Nothing to judge yet.") : t("None: every wish is met.")));
}

/**
 * @param {Violation & {rule?: string, late?: boolean, wish?: number | null}} violation
 * @param {Wishes} wishes
 */
function drawUnmet(violation, wishes) {
  const { hard, late, wish } = violation;
  return h("li", {}, (late || hard) && h("strong", {}, late ? t("Not in force:") : t("Must be mended:"), " "),
    ...wording(violation, wishes), ...(typeof wish === "number" && !late ? offerWhy(wish, wishes) : []));
}
