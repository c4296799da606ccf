// Holds short. To extract: g++ THIS.cpp && ./a.out >FILE
#include<stdio.h>
#include<stdlib.h>
#ifdef _WIN32
#include<io.h>
#endif
using i=unsigned char;using n=unsigned;using c=unsigned long long;using p=const char*;int q(int a){return a-33-int(a>34)-int(a>63)-int(a>92);}c u(p a){return q(a[0])+q(a[1])*91;}p v[]={"l3:AzAZ8#!.>F96i%D5#d!!!66bf%U0!8,u/YW(q%9$!!!(QO*G!V]WXxQDlJQXKO]2+Ij3XdUDlI#eGZ-gCl895Y5v[JQxK0#0+l8d:T4K[X&[G/#m*1n59NeXP[l`F21S+Ij3Xc'p[MPXKO]2+&pxzM6XPW&`%_9q$ru>$lbv[u`3J,E`qtu<$9e^PQI3Jk9q$Jm59NeXPW&G-_9q$ru>$>4XPW&G-D]:+Ij3Xc'AlvTfG,E`qtu<$Z3>^I#eGZ-gCl895Y5v[JQxK0#m*1n59NeXPHT)Hr82+Ij3Xc'cm]&5FY<q$ru>$>4XPW&G-D]:+Ij3Xc'cm]&[G/#m*1ngg=ehmX&5FY<q$ru>$Z3>^JQxK0#GBMmKAY5nUD2G-D]:+7m<$Z3>^2FYK,E`qtuU^<4XPQI3Jk9w!Jm59NeJZkI:dC}x*okcM+P4{z^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S7=(Q-"};
#define j return
#define m k.f()
c r(c a){j u(v[a/8000]+a%8000*2);}void s(c a,i*b,c f){for(c d=a*8;f>0;--f,d+=8){c e=r(d/13)|r((d+7)/13)<<13;*b++=i(e>>d%13);}}void l(bool a){if(!a)fputs("damaged, or out of space\n",stderr),exit(1);}i*w(c a){auto*b=(i*)(calloc(a,1));l(b);j b;}n x(n a,i b){a^=b;for(int f=0;f<8;++f)a=a>>1^(a&1)*0xEDB88320;j a;}n y(n a,const i*b,c f){n d=~a;c e=0;while(e<f)d=x(d,b[e++]);j~d;}struct z{c d,b;i a(){l(d<b);i e=0;s(d++,&e,1);j e;}c f(){c e=0;for(int h=0;;h+=7){c g=a();l(h<64);e|=(g&127)<<h;if(g<128)j e;}}};struct o{z k;c e;c d,g;c h,f;bool a(){e+=g;if(k.d==k.b)j 0;d=m;m;g=m;h=m;f=m;l(g-1<(1<<26)&&h<=k.b-k.d);k.d+=h;j 1;}void b(i*t)const{c B=k.d-h;if(!d)l(h==g),s(B,t,g);l(y(n(e+h),t,g)==f);}};o A(){o a{};a.k.d=4;a.k.b=c(562);a.m;a.m;j a;}int main(){
#ifdef _WIN32
_setmode(1,32768);
#endif
for(o a=A();a.a();){auto*b=w(a.g);a.b(b);l(!a.e||fwrite(b,a.g,1,stdout));free(b);}l(!fflush(stdout));}
