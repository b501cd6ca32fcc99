/** In pixels. With its margins, a page fits a window of 1280. */
export const PAGE_WIDTH = 1180;

/** A shadow at the foot of `.scroll` tells of further rows, since some browsers hide their scroll bars. */
export const STYLE = `
body { margin: 0 auto; max-width: ${PAGE_WIDTH}px; padding: 16px 24px 48px; color: #1a1a1a; background: #fff;
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 26px; margin: 12px 0 4px; }
h2 { font-size: 19px; margin: 32px 0 10px; padding-bottom: 4px; border-bottom: 1px solid #ccc; }
p, li { max-width: 85ch; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(440px, 100%), 1fr)); gap: 28px 40px; }
figure { margin: 0; max-width: 540px; break-inside: avoid; }
figure svg { width: 100%; height: auto; }
figcaption, .note { color: #505050; font-size: 13.5px; }
.scroll { overflow: auto; max-height: 620px; margin: 12px 0;
  background: linear-gradient(#fff, #fff) bottom / 100% 16px no-repeat local,
    linear-gradient(#0000, #0004) bottom / 100% 16px no-repeat; }
table { border-collapse: collapse; font-size: 13.5px; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th, td { padding: 3px 10px; text-align: right; border-bottom: 1px solid #e4e4e4; }
td, .unit { white-space: nowrap; }
th { position: sticky; top: 0; background: #f3f3f3; vertical-align: bottom; }
.text { text-align: left; }
.long { white-space: normal; overflow-wrap: anywhere; min-width: 135px; }
summary { cursor: pointer; margin: 12px 0; }
.failed, .missing, .warning { background: #fdf0ee; }
.missing { background: #f7f7f7; color: #505050; }
.warning { padding: 2px 14px; border-left: 4px solid #b00020; }
pre { background: #f6f6f6; padding: 12px; white-space: pre-wrap; max-height: 480px; overflow: auto; font-size: 13px; }
@media print { .scroll, pre { max-height: none; } }
`;
