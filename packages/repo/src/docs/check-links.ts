import Slugger from 'github-slugger';
import { linkTarget, type Page, unescapeUrl } from './page.js';

export interface Site {
  /** Every file of the repository. Unlike the disk, this list minds letter case everywhere. */
  files: string[];
  pages: Page[];
  repository: string | undefined;
}

function anchorsOf({ headings, ids }: Page): string[] {
  const slugger = new Slugger();
  return ['readme', ...ids, ...headings.map((heading) => slugger.slug(heading))];
}

/** Names each link of a page that leads to no file or heading of the repository. */
export function checkLinks(page: Page, { files, pages, repository }: Site): string[] {
  return page.links.flatMap((link) => {
    const target = linkTarget(page.path, link, repository);
    if (target === undefined || target === '.') return [];
    if (!files.some((file) => file === target || file.startsWith(`${target}/`))) {
      return [`${page.path}: ${link} leads to no file`];
    }
    const anchor = /#(.+)/.exec(link)?.[1];
    const linked = pages.find(({ path }) => path === target);
    if (!anchor || !linked || anchorsOf(linked).includes(unescapeUrl(anchor))) return [];
    return [`${page.path}: ${link} leads to no heading`];
  });
}
