const ZOOM = { factor: 1.125, least: 0.6, most: 3 };

export function zoom(direction: 1 | -1): void {
  const { style } = document.documentElement;
  const wanted = Number(style.getPropertyValue('--zoom') || 1) * ZOOM.factor ** direction;
  if (wanted >= ZOOM.least && wanted <= ZOOM.most) style.setProperty('--zoom', String(wanted));
}

export function setTheme(isDark: boolean): void {
  document.documentElement.dataset['theme'] = isDark ? 'dark' : 'light';
}

export function toggleTheme(): void {
  setTheme(document.documentElement.dataset['theme'] !== 'dark');
}
