/** The timelines of the stages that move. */
import { phasesTimeline } from '../../motion/browser/phases';
import { all, dataOf, withCode } from './dom';
import type { Timeline, TimelineMaker } from './timeline';
import type { Track } from './player';

/** By a `Motion`'s kind. */
const MAKERS: Readonly<Partial<Record<string, TimelineMaker>>> = { phases: phasesTimeline };

/** A stage's track starts at step 0, which is its finished output. */
export function stageTrack(section: HTMLElement): Track | undefined {
  const [still, motion] = all(':scope > .content', section);
  const maker = MAKERS[motion?.dataset['kind'] ?? ''];
  if (!still || !motion || !maker) return undefined;
  // A motion is as large as its stage's output, so it is parsed only if its view is shown.
  const unparsed = motion.querySelector('script');
  if (unparsed) motion.innerHTML = unparsed.text;
  const steps = maker(motion, dataOf(`${section.id}-motion`));
  const showMotion = (isMoving: boolean): void => {
    still.hidden = isMoving;
    motion.hidden = !isMoving;
  };
  const timeline: Timeline = {
    length: steps.length + 1,
    over: (index) => steps.over(index - 1) + 1,
    out: (index) => steps.out(index - 1) + 1,
    show(index) {
      showMotion(index > 0);
      const moment =
        index > 0 ? steps.show(index - 1) : { sentence: motion.dataset['invitation'] ?? '' };
      const { sentence } = moment;
      return { ...moment, sentence: typeof sentence === 'string' ? withCode(sentence) : sentence };
    },
  };
  return {
    name: section.id,
    timeline,
    panel: motion,
    firstNumber: 0,
    leave: () => showMotion(false),
  };
}
