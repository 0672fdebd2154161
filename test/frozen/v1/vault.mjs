// The vault that `ledger.json` was written from. Its first note had been published as "Rock pools" before.
export const vault = {
  "Shore/Tide pools.md":
    "---\npublish: true\ntags: [sea]\nedition: 3.10\n---\n## What's *in* them?\n\nCrabs. %%Not sent%% ^crabs\n\n![[pool.png]]\n\n![[Tides#Springs]]\n",
  "Tides.md": "---\npublish: embed\n---\n## Springs\n\nTwice a month.\n",
  "Home.md": "---\npublish: true\n---\nSee [[Tide pools#What's in them|the pools]].\n",
  "pool.png": Buffer.from("iVBORw0KGgoAAAANSUhEUgAAAAgAAAAICAIAAABLbSncAAAA00lEQVR4nAHIADf/ABafm05qECR1IgnNVBDruElZ7uCsc8KaBAA71STBL4ELa2Vl1MlnylnCMTRdZRhxyoYAWWztQNQa/hZgmDu2SdWDImxsjk3oqC07AGItTs/FTS69A374NgVUrDaBmlfVoQ3rzgCTl7ZhE1kvsGQfIga6SWsrc6ZC526Oon8ANxjFXjhojMtF698Ke6PH6vYB2aIO7NMfABG6kMQsW8y8xZjml3CnrE8Hn9R6uOsVXwB+T68Gux79OzWAOcQ6vNcMfhE1zDtwR9WDsFpy3O4/GgAAAABJRU5ErkJggg==", "base64"),
  "Shared/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>',
};
